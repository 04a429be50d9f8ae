(group) @indent @extend
(close) @outdent @extend.prevent-once
