"""The method `neural`: two small networks drive a source-filter vocoder that has no weights.

The first network sketches the speaker's spectrum. It learns by regression, so a laptop can fit it to a new speaker.
The second turns a sketch into filters. It learnt through the vocoder, against a discriminator, and serves everybody.
The design follows Agrawal and others, Ultra-lightweight Neural Differential DSP Vocoder, 2024.
"""
