// Tokens only: the language server does the parsing.
module.exports = grammar({
  name: "ngless",
  rules: {
    script: ($) => repeat(choice($.comment, $.string, $.symbol, $.number, $.call, $.word, $.operator, $.punctuation)),
    call: ($) => seq($.word, token.immediate(prec(1, "("))),
    comment: () => token(choice(/(#|\/\/)[^\r\n]*/, /\/\*([^*]|\*+[^*/])*\*+\//)),
    string: () => /"([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'/,
    symbol: () => /\{\w+\}/,
    number: () => /0x[0-9a-fA-F]+|\d+(\.\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    operator: () => /<\/>|[=!<>]=|[-+*<>=|]/,
    punctuation: () => /\S/,
  },
});
