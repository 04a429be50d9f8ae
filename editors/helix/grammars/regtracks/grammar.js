// Tokens only: the language server does the parsing.
module.exports = grammar({
  name: "regtracks",
  rules: {
    schema: ($) =>
      repeat(choice($.comment, $.symbol, $.variable, $.literal, $.escape, $.number, $.word, $.punctuation, $.character)),
    comment: () => /#[^\r\n]*/,
    symbol: () => /@\w+/,
    variable: () => /\(\$\w+\)/,
    literal: () => /\(([^\\)\r\n]|\\.)*\)?/,
    escape: () => /\\(u[0-9a-fA-F]{4}|.)/,
    number: () => /\d+/,
    word: () => /\w\w+/,
    punctuation: () => /\|\||[{},]/,
    character: () => /\S/,
  },
});
