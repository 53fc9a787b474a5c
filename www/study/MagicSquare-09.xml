<instance format="XCSP3" type="CSP" note="Place 1 to 81 so that rows, columns and diagonals all sum to 369.">
  <variables>
    <array id="x" size="[9][9]"> 1..81 </array>
  </variables>
  <constraints>
    <allDifferent> x[][] </allDifferent>
    <group>
      <sum><list> %... </list><condition> (eq,369) </condition></sum>
      <args>x[0][]</args><args>x[1][]</args><args>x[2][]</args><args>x[3][]</args><args>x[4][]</args>
      <args>x[5][]</args><args>x[6][]</args><args>x[7][]</args><args>x[8][]</args><args>x[][0]</args>
      <args>x[][1]</args><args>x[][2]</args><args>x[][3]</args><args>x[][4]</args><args>x[][5]</args>
      <args>x[][6]</args><args>x[][7]</args><args>x[][8]</args>
      <args>x[0][0] x[1][1] x[2][2] x[3][3] x[4][4] x[5][5] x[6][6] x[7][7] x[8][8]</args>
      <args>x[0][8] x[1][7] x[2][6] x[3][5] x[4][4] x[5][3] x[6][2] x[7][1] x[8][0]</args>
    </group>
  </constraints>
</instance>
