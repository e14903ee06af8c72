"""The hot loops, in C++."""
