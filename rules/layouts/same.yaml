# The fields of a SAME header (47 CFR 11.31(c)). `characters` says what a whole field looks like, which guides the
# cutting of a damaged line; whether it is right is for rules/same.yaml to say. `at` counts from 1, both ends included.
layouts:
  - name: header
    opening: ZCZC
    closing: "-"
    fields:
      - {name: originator, after: "-", width: 3, characters: "[A-Za-z]"}
      - {name: event, after: "-", width: 3, characters: "[A-Za-z]"}
      - name: location
        after: "-"
        width: 6
        characters: "[0-9]"
        repeats: true
        parts:
          - {name: subdivision, at: [1, 1]}
          - {name: state, at: [2, 3]}
          - {name: county, at: [2, 6]}   # with its state, since county numbers repeat from state to state
      - {name: period, after: "+", width: 4, characters: "[0-9]"}
      - name: issued
        after: "-"
        width: 7
        characters: "[0-9]"
        parts:
          - {name: day, at: [1, 3]}
          - {name: hour, at: [4, 5]}
          - {name: minute, at: [6, 7]}
      - {name: sender, after: "-", width: 8, characters: "[^+-]"}

  - name: end-of-message
    opening: NNNN
    fields: []
