"""Tell comments and titles from data. An unclear line is data, so that it gives an error."""

import re
from contextlib import suppress

from dynnikov.errors import InputError
from dynnikov.reading.common.numerals import NUMERAL
from dynnikov.reading.common.typography import plain_characters
from dynnikov.reading.notation.brackets import LABEL

MAX_TITLE_LENGTH = 10_000

# A spreadsheet's #N/A, #VALUE! or #### stands for a lost number, and starts no comment.
_HASH = r"#(?!N/A|[A-Z/0]{3,7}[!?]|#++[,;\t])"
_COMMENT_LINE = re.compile(rf'\s*+"?(?:{_HASH}|%|//|>>)')
# The closing quote is optional, or a search would start again at each quote after a stray one.
STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?')
_STRING_OR_COMMENT = re.compile(rf"{STRING.pattern}|(?<=[ \t])(?:{_HASH}|%|//).*")
_BLANK = re.compile(r'[\s,;|"\x1a]*+|[-=|: ]{3,}+')
_MARKDOWN_FENCE = re.compile(r"```\w*+")
_EXCEL_SEPARATOR = re.compile(r"sep=.?")
_MATLAB_SIZE = re.compile(r"[0-9]+[×x][0-9]+ u?int[0-9]+ (?:row vector|matrix)")
_MATLAB_SCALE = re.compile(r"[0-9.]++e[-+][0-9]++ ++\*")
_MATLAB_COLUMNS = re.compile(r"Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?")
_DATE_OR_AMOUNT = re.compile(
    r"\b(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}|[0-9]{1,2}(?::[0-9]{2})+"
    r"|(?<=[a-z] )[0-9]{1,2}, (?:19|20)[0-9]{2}|(?<=, )[0-9]++(?= [a-z]{3}))"
)
_SETTING = re.compile(r"\b(?![ab][0-9_]*\b)([^\W\d]++) ?[=:] ?[0-9]+(?=$|[,;)]| [a-z]{3})")
MISSING = {"nan", "na", "n/a", "inf", "infinity", "null", "none", "true", "false"}


def comment_in(line: str) -> str | None:
    """The text of a line that is all comment, or None for any other line."""
    mark = _COMMENT_LINE.match(line)
    return line[mark.end() :].lstrip("#% ") if mark else None


def without_comment(line: str) -> str:
    """The line up to its trailing comment."""
    if "#" not in line and "%" not in line and "//" not in line:
        return line
    return _STRING_OR_COMMENT.sub(lambda found: found[0] if found[0][0] == '"' else "", line)


def is_filler(line: str) -> bool:
    """Whether a line is an empty row, a rule, or what a program puts before its data."""
    text = plain_characters(line).strip()
    if _MATLAB_SCALE.fullmatch(text):
        raise InputError(
            "the numbers under MATLAB's scale factor have been rounded: print them with "
            "mat2str or fprintf"
        )
    if _MATLAB_COLUMNS.fullmatch(text):
        raise InputError("MATLAB has split the rows into blocks: print them with mat2str")
    fillers = _BLANK, _MARKDOWN_FENCE, _EXCEL_SEPARATOR, _MATLAB_SIZE
    return any(pattern.fullmatch(text) for pattern in fillers)


def holds_cells(line: str) -> bool:
    """Whether a line is neither a comment nor a filler, nor one that `is_filler` refuses."""
    with suppress(InputError):
        return comment_in(line) is None and not is_filler(line)
    return False


def is_title(line: str) -> bool:
    """Whether a line is words, and could not be coordinates with a slip in them."""
    text = plain_characters(line).strip()
    if len(text) > MAX_TITLE_LENGTH or re.match(r"""[\[(]|\{|["']?[ab] ?[=:]""", text):
        return False
    text = _DATE_OR_AMOUNT.sub("date", text)
    if re.search(r"""[0-9][\s,;]++[-+]?[0-9]|[=:] ?\{ ?["']""", text):
        return False
    text = _SETTING.sub(r"\1", text)
    if (label := LABEL.match(text)) and "=" in label[0]:
        text = text[label.end() :]
    if any(NUMERAL.fullmatch(cell.strip(' "()[]')) for cell in re.split(r"[,;\t|=]", text)):
        return False
    tokens = re.findall(r"""[^\s,;|()\[\]{}"'=:*]+""", text.lower())
    numbers = [token for token in tokens if re.match(r"[-+.]?[0-9]", token) or token in MISSING]
    words = [token for token in tokens if token[0].isalpha() and token not in MISSING]
    if not numbers:
        return bool(words)
    is_sentence = any(len(word) >= 3 for word in words) and tokens[0] not in numbers
    return is_sentence and len(numbers) <= len(words)
