"""The tables of the method `neural`: the base model's first network is fitted to a speaker, in numpy alone.

In: a voice's recorded phrases. Out: the tables that `synthesis.neural` reads.
"""
