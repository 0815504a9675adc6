"""Sets and multisets of many components, by the number of objects of each size in their element."""
