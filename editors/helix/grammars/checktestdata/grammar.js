// Tokens only: the language server does the parsing.
module.exports = grammar({
  name: "checktestdata",
  rules: {
    program: ($) => repeat(choice($.comment, $.string, $.constant, $.number, $.word, $.operator, $.punctuation)),
    comment: () => /#[^\r\n]*/,
    string: () => /"([^"\\]|\\(.|\n))*"/,
    constant: () => /\{\{[\w.]+\}\}/,
    number: () => /\d+(\.\d*)?([eE][-+]?\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    operator: () => /&&|\|\||[=!<>]=|[-+*/%^<>=!]/,
    punctuation: () => /\S/,
  },
});
