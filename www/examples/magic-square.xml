<instance format="XCSP3" type="CSP" note="Rows, columns and diagonals of 1 to 16 all add up to 34.">
  <variables>
    <array id="x" size="[4][4]"> 1..16 </array>
  </variables>
  <constraints>
    <allDifferent> x[][] </allDifferent>
    <group>
      <sum><list> %... </list><condition> (eq,34) </condition></sum>
      <args>x[0][]</args> <args>x[1][]</args> <args>x[2][]</args> <args>x[3][]</args> <args>x[][0]</args>
      <args>x[][1]</args> <args>x[][2]</args> <args>x[][3]</args> <args>x[0][0] x[1][1] x[2][2] x[3][3]</args>
      <args>x[0][3] x[1][2] x[2][1] x[3][0]</args>
    </group>
  </constraints>
</instance>
