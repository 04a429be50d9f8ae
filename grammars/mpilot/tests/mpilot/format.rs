use crate::model;

fn formatted(text: &str) -> String {
    model(text).formatted().unwrap()
}

#[test]
fn each_argument_gets_a_line() {
    assert_eq!(
        formatted("a=F(X=[ 1,2 ],Y=[k:v , 'l' : C:\\my file],)\n\n\n\nG ( )"),
        "a = F(\n    X = [1, 2],\n    Y = [k: v, 'l': C:\\my file],\n)\n\nG()\n"
    );
}

#[test]
fn a_list_is_broken_if_it_is_long_or_its_author_broke_it() {
    assert_eq!(
        formatted("a = F(X = [\nb, c])"),
        "a = F(\n    X = [\n        b,\n        c\n    ]\n)\n"
    );
    let long = "n".repeat(50);
    assert_eq!(formatted(&format!("a = F(X = [{long}, {long}])")).lines().count(), 6);
}

#[test]
fn comments_stay_with_their_lines() {
    assert_eq!(
        formatted("#top\na = F( # one\n# two\nX = [b,# three\nc]\n# four\n)   # five"),
        "#top\na = F( # one\n    # two\n    X = [\n        b, # three\n        c\n    ]\n    # four\n) # five\n"
    );
}

#[test]
fn no_space_is_added_after_a_path() {
    assert_eq!(formatted("a = F(X = a.csv# note\n)"), "a = F(\n    X = a.csv# note\n)\n");
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone() {
    assert!(model("a = F(X = [b)").formatted().is_err());
}
