"""What browsers get: the page's files in `page/`, and the views that it shows."""
