"""A parser for the part of Maple's language that the package uses. It refuses anything else.

A node is a tuple that begins with its kind.
"""

import re

TOKEN = re.compile(
    r'\s+|#[^\n]*|(?P<token>"(?:[^"\\\n]|\\["\\n])*"|`[^`\n]*`|\d+\.\d+|\d+|[A-Za-z_]\w*'
    r"|:=|::|:-|\.\.|->|<>|<=|>=|[-+*/^=<>$,;:()\[\]{}'])"
)
KEYWORDS = re.compile(
    "and|assuming|break|by|catch|description|do|done|elif|else|end|error|export|fi|finally|for|from"
    "|global|if|implies|in|intersect|local|minus|mod|module|next|not|od|option|options|or|proc|quit"
    "|read|return|save|stop|subset|then|to|try|union|until|use|uses|while|xor"
)
LEVELS = [
    ["or"], ["and"], ["not"], ["$"], ["=", "<>", "<", ">", "<=", ">=", "in"], [".."],
    ["+", "-", "union", "minus"], ["*", "/"], ["^"], ["::"],
]  # fmt: skip
NOT_ASSOCIATIVE = {"$", "=", "<>", "<", ">", "<=", ">=", "in", "..", "^", "::"}
CLOSERS = {"end", "elif", "else", "catch", "finally", None}


class Parser:
    def __init__(self, source):
        self.tokens, self.lines, self.at = [], [], 0
        offset, line = 0, 1
        while offset < len(source):
            match = TOKEN.match(source, offset)
            if not match:
                raise SyntaxError(f"line {line}: {source[offset : offset + 20]!r}")
            if match["token"]:
                self.tokens.append(match["token"])
                self.lines.append(line)
            offset, line = match.end(), line + match[0].count("\n")
        self.tokens += [None, None]
        self.lines += [line, line]

    def peek(self):
        return self.tokens[self.at]

    def eat(self, *wanted):
        token = self.peek()
        self.at += token in wanted
        return token if token in wanted else None

    def expect(self, *wanted):
        for token in wanted:
            if not self.eat(token):
                self.refuse(repr(token))

    def refuse(self, wanted):
        raise SyntaxError(f"line {self.lines[self.at]}: expected {wanted}, not {self.peek()!r}")

    def name(self):
        token = self.peek() or ""
        if KEYWORDS.fullmatch(token) or not re.match(r"[A-Za-z_`]", token):
            self.refuse("a name")
        self.at += 1
        return token.strip("`")

    def commas(self, item):
        items = [item()]
        while self.eat(","):
            items.append(item())
        return items

    def statements(self):
        body = []
        while self.peek() not in CLOSERS:
            body.append(self.statement())
            if not self.eat(";", ":") and self.peek() not in CLOSERS:
                self.refuse("';'")
        return ("block", body)

    def statement(self):
        if self.eat("if"):
            branches = []
            while not branches or self.eat("elif"):
                condition = self.expression()
                self.expect("then")
                branches.append((condition, self.statements()))
            otherwise = self.statements() if self.eat("else") else ("block", [])
            self.expect("end", "if")
            return ("if", branches, otherwise)
        if self.peek() in ("for", "do"):
            variable = self.name() if self.eat("for") else None
            word = variable and self.eat("in", "to")
            bound = self.expression() if word else None
            self.expect("do")
            body = self.statements()
            self.expect("end", "do")
            return ("loop", variable, word, bound, body)
        if self.eat("try"):
            body, handlers = self.statements(), []
            while self.eat("catch"):
                start = ("constant", "") if self.peek() == ":" else self.primary()
                self.expect(":")
                handlers.append((start[1], self.statements()))
            last = self.statements() if self.eat("finally") else ("block", [])
            self.expect("end", "try")
            return ("try", body, handlers, last)
        if word := self.eat("return", "error", "read"):
            return (word, self.sequence())
        if word := self.eat("break", "next"):
            return (word,)
        left = self.sequence()
        return ("assign", left, self.sequence()) if self.eat(":=") else left

    def sequence(self, closer=None):
        if closer and self.eat(closer):
            return ("sequence", [])
        items = self.commas(self.expression)
        if closer:
            self.expect(closer)
        return ("sequence", items)

    def expression(self):
        left = self.binary(0)
        if not self.eat("->"):
            return left
        parameters = [(item[1], None) for item in (left[1] if left[0] == "sequence" else [left])]
        return ("proc", parameters, {}, self.expression())

    def binary(self, level):
        if level == len(LEVELS):
            return self.postfix()
        words = LEVELS[level]
        if words == ["not"]:
            return ("not", self.binary(level)) if self.eat("not") else self.binary(level + 1)
        if "-" in words and self.eat("-"):
            left = ("binary", "-", ("constant", 0), self.binary(level + 1))
        else:
            left = self.binary(level + 1)
        while word := self.eat(*words):
            left = ("binary", word, left, self.binary(level + 1))
            if word in NOT_ASSOCIATIVE:
                break
        return left

    def postfix(self):
        node = self.primary()
        while word := self.eat("(", "[", ":-"):
            if word == ":-":
                node = ("member", node, self.name())
            else:
                kind, closer = ("call", ")") if word == "(" else ("index", "]")
                node = (kind, node, self.sequence(closer))
        return node

    def primary(self):
        token = self.peek() or ""
        if re.match(r'["\d]', token):
            self.at += 1
            if token[0] == '"':
                return ("constant", token[1:-1].encode().decode("unicode_escape"))
            return ("constant", float(token) if "." in token else int(token))
        if self.eat("("):
            return self.sequence(")")
        if self.eat("["):
            return ("list", self.sequence("]"))
        if self.eat("{"):
            return ("set", self.sequence("}"))
        if self.eat(":-"):
            return ("global", self.name())
        if self.eat("'"):
            node = ("global" if self.eat(":-") else "name", self.name())
            self.expect("'")
            return ("quote", node)
        if word := self.eat("proc", "module"):
            return self.definition(word)
        return ("name", self.name())

    def definition(self, word):
        def parameter():
            return (self.name(), self.postfix() if self.eat("::") else None)

        self.expect("(")
        parameters = [] if self.peek() == ")" else self.commas(parameter)
        self.expect(")")
        declared = {}
        while key := self.eat("description", "option", "export", "local", "global"):
            item = (lambda: self.primary()[1]) if key == "description" else self.name
            declared[key] = self.commas(item)
            self.expect(";")
        names = [name for name, _ in parameters]
        names += declared.get("local", []) + declared.get("export", [])
        if len(set(names)) < len(names):
            self.refuse("each name to be declared once")
        body = self.statements()
        self.expect("end", word)
        return (word, parameters, declared, body)


def parse(source):
    parser = Parser(source)
    program = parser.statements()
    if parser.peek():
        parser.refuse("the end")
    return program


def walk(node):
    """Every node at or below this one."""
    if isinstance(node, tuple) and node and isinstance(node[0], str):
        yield node
    if isinstance(node, (tuple, list)):
        for child in node:
            yield from walk(child)
