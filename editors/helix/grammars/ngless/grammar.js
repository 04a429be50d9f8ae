// Tokens for the colours, and brackets and colons for the indentation: the language server does the parsing.
module.exports = grammar({
  name: "ngless",
  rules: {
    script: ($) => repeat(choice($._item, $.colon, $.close)),
    _item: ($) => choice($.comment, $.string, $.symbol, $.number, $.call, $.group, $.word, $.operator, $.punctuation),
    call: ($) => seq($.word, alias($.arguments, $.group)),
    arguments: ($) => bracketed($, alias(token.immediate(prec(1, "(")), $.open)),
    group: ($) => bracketed($, $.open),
    colon: ($) => prec.right(seq(":", optional($.comment))),
    open: () => /[(\x5b]/,
    close: () => /[)\]]/,
    comment: () => token(choice(/(#|\/\/)[^\r\n]*/, /\/\*([^*]|\*+[^*/])*\*+\//)),
    string: () => /"([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'/,
    symbol: () => /\{\w+\}/,
    number: () => /0x[0-9a-fA-F]+|\d+(\.\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    operator: () => /<\/>|[=!<>]=|[-+*<>=|]/,
    punctuation: () => /\S/,
  },
});

function bracketed($, open) {
  return prec.right(seq(open, repeat($._item), optional($.close)));
}
