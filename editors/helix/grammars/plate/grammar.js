// Tokens only: the language server does the parsing.
module.exports = grammar({
  name: "plate",
  extras: () => [/[ \t]/],
  rules: {
    script: ($) => seq(optional($.line), repeat(seq(/\r\n?|\n/, optional($.line)))),
    line: ($) => choice($.comment, seq($.letter, optional(seq($.name, repeat($._field))), optional($.comment))),
    _field: ($) => choice($.wells, $.number, $.unit),
    comment: () => token(prec(1, /#[^\r\n]*/)),
    letter: () => /\S+/,
    name: () => /\S+/,
    wells: () => /(A[A-F]|[A-Z])([-,](A[A-F]|[A-Z]))*|\d+([-,]\d+)+/,
    number: () => /\d[\d.eE+@,-]*/,
    unit: () => /\S+/,
  },
});
