# Copy this to .github/workflows/, and set the repository variable PENTAGLOT_REPOSITORY to the URL
# of Pentaglot's repository. Mistakes then appear on the lines of a pull request.
name: Pentaglot
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install Pentaglot
        run: rustup update stable && cargo install --locked --git "$REPOSITORY" pentaglot
        env:
          REPOSITORY: ${{ vars.PENTAGLOT_REPOSITORY }}
      - name: Check every script
        run: pentaglot check --format github
      - name: Validate every problem's data
        if: ${{ !cancelled() && hashFiles('**/*validators/**/*.ctd') != '' }}
        run: pentaglot validate .
