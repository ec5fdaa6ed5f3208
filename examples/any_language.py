"""A bot that is a program of its own, and needs nothing but JSON.

redouble arena "exec:python3 examples/any_language.py" theory
"""

import json
import sys

for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "hello":
        reply = {"type": "ready", "protocol": 1, "stateless": True}
    elif message["type"] in ("offer", "take"):
        least = 0.8 if message["type"] == "offer" else 0.2
        reply = {
            "type": "answer",
            "id": message["id"],
            "answer": message["view"]["chance"] >= least,
        }
    else:
        continue
    print(json.dumps(reply), flush=True)
