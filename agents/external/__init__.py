"""Users' bots: loading their files, and running them in processes of their own."""
