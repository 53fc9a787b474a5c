<instance format="XCSP3" type="CSP" note="Place 1 to 25 so that rows, columns and diagonals all sum to 65.">
  <variables>
    <array id="x" size="[5][5]"> 1..25 </array>
  </variables>
  <constraints>
    <allDifferent> x[][] </allDifferent>
    <group>
      <sum><list> %... </list><condition> (eq,65) </condition></sum>
      <args>x[0][]</args><args>x[1][]</args><args>x[2][]</args><args>x[3][]</args><args>x[4][]</args>
      <args>x[][0]</args><args>x[][1]</args><args>x[][2]</args><args>x[][3]</args><args>x[][4]</args>
      <args>x[0][0] x[1][1] x[2][2] x[3][3] x[4][4]</args><args>x[0][4] x[1][3] x[2][2] x[3][1] x[4][0]</args>
    </group>
  </constraints>
</instance>
