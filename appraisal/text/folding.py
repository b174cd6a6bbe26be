import unicodedata


def fold(text: str) -> str:
    """Without accents, case or repeated spaces, for matching what people type."""
    letters = unicodedata.normalize("NFKD", text)
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).casefold().split())
