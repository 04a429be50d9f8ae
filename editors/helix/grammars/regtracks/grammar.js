// Tokens for the colours, and blocks for the indentation: the language server does the parsing.
module.exports = grammar({
  name: "regtracks",
  rules: {
    schema: ($) => repeat(choice($._item, $.close)),
    _item: ($) => choice($.block, $.repetition, $.separator, $._optionally, $._token),
    _token: ($) => choice($.comment, $.symbol, $.variable, $.literal, $.escape, $.number, $.word, $.punctuation, $.character),
    block: ($) => prec.right(seq(alias("{", $.punctuation), repeat($._item), optional($.close))),
    close: ($) => alias("}", $.punctuation),
    repetition: ($) => alias("times", $.word),
    separator: ($) => prec.right(1, seq(optional(alias("optionally", $.word)), alias("after", $.word), optional($.block))),
    _optionally: ($) => alias("optionally", $.word),
    comment: () => /#[^\r\n]*/,
    symbol: () => /@\w+/,
    variable: () => /\(\$\w+\)/,
    literal: () => /\(([^\\)\r\n]|\\.)*\)?/,
    escape: () => /\\(u[0-9a-fA-F]{4}|.)/,
    number: () => /\d+/,
    word: () => /\w\w+/,
    punctuation: () => /\|\||,/,
    character: () => /\S/,
  },
});
