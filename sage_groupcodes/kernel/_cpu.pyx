"""Bindings for src/cpu.hpp."""

cdef extern from "cpu.hpp" namespace "groupcodes":
    int c_best_path "groupcodes::best_path"()


def best_path():
    return c_best_path()
