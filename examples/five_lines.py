"""The smallest bot. Try it with: redouble arena examples/five_lines.py theory"""

# A promise that answers depend only on the position and the cube. It buys exact results.
stateless = True


def offer(view):
    return view.chance >= 0.78


def take(view):
    return view.chance >= 0.21
