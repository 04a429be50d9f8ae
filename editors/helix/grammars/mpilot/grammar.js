// Tokens only: the language server does the parsing.
module.exports = grammar({
  name: "mpilot",
  rules: {
    model: ($) => repeat(choice($.comment, $.string, $.number, $.call, $.binding, $.word, $.text, $.punctuation)),
    call: ($) => prec(1, seq($.word, "(")),
    binding: ($) => prec(1, seq($.word, "=")),
    comment: () => /#[^\r\n]*/,
    string: () => /"([^"\\]|\\(.|\n))*"|'([^'\\]|\\(.|\n))*'/,
    number: () => /[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/,
    word: () => /[A-Za-z_]\w*/,
    text: () => /[^\s,=()\x5b\]"'#:]+/,
    punctuation: () => choice("(", "=", /[,)\x5b\]"':]/),
  },
});
