from . import ROOT
from .filtering import train_filtering
from .planning import train_planning
from .saving import Trained
from .sketching import train_sketching
from .speech import RECORDED, SPEAKERS, chances, speech_of

_CLEAN = 2  # how much more often the second network hears synthetic speech, which has no room or telephone in it


def main() -> None:
    speech = {name: speech_of(name) for name in SPEAKERS}
    speakers = [*speech.values()]
    sketching = train_sketching(speakers)
    odds = chances(speakers) * [1 if name in RECORDED else _CLEAN for name in SPEAKERS]
    filtering = train_filtering(speakers, sketching, odds / odds.sum())
    Trained(speech, train_planning(speakers), sketching, filtering).save(ROOT / "voices" / "base" / "base.npz")


main()
