// Tokens for the colours, and brackets for the indentation: the language server does the parsing.
module.exports = grammar({
  name: "mpilot",
  rules: {
    model: ($) => repeat(choice($._item, $.close)),
    _item: ($) => choice($.comment, $.string, $.number, $.call, $.binding, $.group, $.word, $.text, $.punctuation),
    call: ($) => prec(1, seq($.word, $.group)),
    binding: ($) => prec(1, seq($.word, "=")),
    group: ($) => prec.right(seq(choice("(", "["), repeat($._item), optional($.close))),
    close: () => /[)\]]/,
    comment: () => /#[^\r\n]*/,
    string: () => /"([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'/,
    number: () => /[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    text: () => /[^\s,=()\x5b\]"'#:]+/,
    punctuation: () => choice("=", /[,"':]/),
  },
});
