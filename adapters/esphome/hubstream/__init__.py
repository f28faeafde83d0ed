"""hubstream as an ESPHome display. Only display.py needs ESPHome; the rest judges a wall."""


class Refusal(Exception):
    """Says the cause and the mend. `key` is the YAML key at fault, once that is known."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key
