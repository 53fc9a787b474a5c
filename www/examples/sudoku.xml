<instance format="XCSP3" type="CSP" note="Each row, column and box holds 1 to 9.">
  <variables>
    <array id="x" size="[9][9]"> 1..9 </array>
  </variables>
  <constraints>
    <instantiation note="The clues">
      <list>
        x[0][2] x[1][0] x[1][1] x[1][2] x[1][7] x[2][1] x[2][6] x[2][8] x[3][3] x[3][6] x[4][3] x[4][4] x[4][5] x[5][0]
        x[5][5] x[6][5] x[6][8] x[7][5] x[7][6] x[8][0] x[8][5] x[8][6] x[8][7]
      </list>
      <values>
        3 4 2 5 7 8 1 6 5 8 6 8 3 9 4 2 4 9 3 1 7 2 9
      </values>
    </instantiation>
    <allDifferent><matrix> x[][] </matrix></allDifferent>
    <group>
      <allDifferent> %... </allDifferent>
      <args>x[0..2][0..2]</args> <args>x[0..2][3..5]</args> <args>x[0..2][6..8]</args> <args>x[3..5][0..2]</args>
      <args>x[3..5][3..5]</args> <args>x[3..5][6..8]</args> <args>x[6..8][0..2]</args> <args>x[6..8][3..5]</args>
      <args>x[6..8][6..8]</args>
    </group>
  </constraints>
</instance>
