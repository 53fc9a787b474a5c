<instance format="XCSP3" type="CSP" note="Place 1 to 49 so that rows, columns and diagonals all sum to 175.">
  <variables>
    <array id="x" size="[7][7]"> 1..49 </array>
  </variables>
  <constraints>
    <allDifferent> x[][] </allDifferent>
    <group>
      <sum><list> %... </list><condition> (eq,175) </condition></sum>
      <args>x[0][]</args><args>x[1][]</args><args>x[2][]</args><args>x[3][]</args><args>x[4][]</args>
      <args>x[5][]</args><args>x[6][]</args><args>x[][0]</args><args>x[][1]</args><args>x[][2]</args>
      <args>x[][3]</args><args>x[][4]</args><args>x[][5]</args><args>x[][6]</args>
      <args>x[0][0] x[1][1] x[2][2] x[3][3] x[4][4] x[5][5] x[6][6]</args>
      <args>x[0][6] x[1][5] x[2][4] x[3][3] x[4][2] x[5][1] x[6][0]</args>
    </group>
  </constraints>
</instance>
