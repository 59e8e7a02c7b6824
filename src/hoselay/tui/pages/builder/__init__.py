"""The guided builder: the questions, and the page that asks them."""
