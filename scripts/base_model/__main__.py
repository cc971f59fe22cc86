from . import ROOT
from .planning import train_planning
from .refining import refine
from .saving import Trained
from .sketching import train_sketching
from .speech import SPEAKERS, speech_of

speech = {name: speech_of(name) for name in SPEAKERS}
speakers = [*speech.values()]
networks = refine(speakers, train_sketching(speakers))
Trained(speech, train_planning(speakers), *networks).save(ROOT / "voices" / "base" / "base.npz")
