"""Writes IPA phones in the ASCII names that eSpeak NG takes between double brackets."""

from recognizer.text.phones import is_vowel, nearest
from recognizer.text.prompt import Pronunciation


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in pairs.split())


_COMMON = {letter: letter for letter in "abdefhijklmnopqstuvwxz"} | _table(
    "ɡ=g θ=T ð=D ʃ=S ʒ=Z tʃ=tS dʒ=dZ ŋ=N ɲ=n^ ʎ=l^ ʔ=? ç=C ɣ=Q ɾ=* r=R ɛ=E ɔ=O ə=@"
)
_BY_LANGUAGE = {
    "en": _table("ɑ=A: æ=a ʌ=V ɔ=O: aʊ=aU aɪ=aI ɝ=3: eɪ=eI ɪ=I i=i: oʊ=oU ɔɪ=OI ʊ=U u=u: ɹ=r"),
    "de": _table("aː=A: e=e: i=i: ɪ=I o=o: u=u: ʊ=U y=y: ʏ=y ø=Y: œ=W ɐ=3 aɪ=aI aʊ=aU ɔɪ=OY ʁ=r pf=pF ts=ts"),
    "fr": _table("y=y ø=Y œ=W ɑ̃=A~ ɛ̃=E~ ɔ̃=O~ ʁ=r ɥ=y"),
    "es": _table("ʝ=J^ ɾ=** r=R2"),
    "it": _table("ts=ts dz=dz"),
    "ar": _table("aː=a: iː=i: uː=u: ʒ=dZ ħ=H x=X sˤ=s[ dˤ=dH tˤ=t[ ðˤ=Z ʕ=A"),
}


def spell(pronunciation: Pronunciation, language: str) -> str:
    """A phone that the language's voice lacks becomes the nearest that it has."""
    table, phones = _COMMON | _BY_LANGUAGE.get(language, {}), pronunciation.phones
    vowels = [at for at, phone in enumerate(phones) if is_vowel(phone)]
    stressed = vowels[0] if len(vowels) == 1 and phones[vowels[0]] != "ə" else pronunciation.stressed
    names = [table.get(phone) or table[nearest(phone, table)] for phone in phones]
    return "|".join("'" * (at == stressed) + name for at, name in enumerate(names))  # "|" keeps t|S from tS.
