<instance format="XCSP3" type="COP" note="Finish 8 random jobs on 6 machines as early as possible.">
  <variables>
    <array id="s" size="[8][6]"> 0..283 </array>
    <var id="end"> 0..283 </var>
  </variables>
  <constraints>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args>s[0][0] 3 s[0][1]</args><args>s[0][1] 4 s[0][2]</args><args>s[0][2] 4 s[0][3]</args>
      <args>s[0][3] 13 s[0][4]</args><args>s[0][4] 7 s[0][5]</args><args>s[0][5] 11 end</args>
      <args>s[1][0] 10 s[1][1]</args><args>s[1][1] 8 s[1][2]</args><args>s[1][2] 3 s[1][3]</args>
      <args>s[1][3] 20 s[1][4]</args><args>s[1][4] 7 s[1][5]</args><args>s[1][5] 15 end</args>
      <args>s[2][0] 14 s[2][1]</args><args>s[2][1] 18 s[2][2]</args><args>s[2][2] 13 s[2][3]</args>
      <args>s[2][3] 19 s[2][4]</args><args>s[2][4] 16 s[2][5]</args><args>s[2][5] 18 end</args>
      <args>s[3][0] 10 s[3][1]</args><args>s[3][1] 3 s[3][2]</args><args>s[3][2] 2 s[3][3]</args>
      <args>s[3][3] 13 s[3][4]</args><args>s[3][4] 16 s[3][5]</args><args>s[3][5] 12 end</args>
      <args>s[4][0] 14 s[4][1]</args><args>s[4][1] 15 s[4][2]</args><args>s[4][2] 18 s[4][3]</args>
      <args>s[4][3] 7 s[4][4]</args><args>s[4][4] 19 s[4][5]</args><args>s[4][5] 7 end</args>
      <args>s[5][0] 9 s[5][1]</args><args>s[5][1] 9 s[5][2]</args><args>s[5][2] 2 s[5][3]</args>
      <args>s[5][3] 7 s[5][4]</args><args>s[5][4] 12 s[5][5]</args><args>s[5][5] 7 end</args>
      <args>s[6][0] 6 s[6][1]</args><args>s[6][1] 18 s[6][2]</args><args>s[6][2] 18 s[6][3]</args>
      <args>s[6][3] 13 s[6][4]</args><args>s[6][4] 18 s[6][5]</args><args>s[6][5] 19 end</args>
      <args>s[7][0] 7 s[7][1]</args><args>s[7][1] 16 s[7][2]</args><args>s[7][2] 15 s[7][3]</args>
      <args>s[7][3] 18 s[7][4]</args><args>s[7][4] 13 s[7][5]</args><args>s[7][5] 20 end</args>
    </group>
    <noOverlap><origins> s[0][3] s[1][5] s[2][5] s[3][4] s[4][5] s[5][4] s[6][2] s[7][1] </origins><lengths> 13 15 18 16 7 12 18 16 </lengths></noOverlap>
    <noOverlap><origins> s[0][4] s[1][2] s[2][4] s[3][3] s[4][1] s[5][3] s[6][3] s[7][5] </origins><lengths> 7 3 16 13 15 7 13 20 </lengths></noOverlap>
    <noOverlap><origins> s[0][0] s[1][4] s[2][2] s[3][0] s[4][2] s[5][5] s[6][1] s[7][3] </origins><lengths> 3 7 13 10 18 7 18 18 </lengths></noOverlap>
    <noOverlap><origins> s[0][2] s[1][3] s[2][3] s[3][2] s[4][4] s[5][2] s[6][4] s[7][4] </origins><lengths> 4 20 19 2 19 2 18 13 </lengths></noOverlap>
    <noOverlap><origins> s[0][5] s[1][1] s[2][0] s[3][1] s[4][3] s[5][1] s[6][0] s[7][2] </origins><lengths> 11 8 14 3 7 9 6 15 </lengths></noOverlap>
    <noOverlap><origins> s[0][1] s[1][0] s[2][1] s[3][5] s[4][0] s[5][0] s[6][5] s[7][0] </origins><lengths> 4 10 18 12 14 9 19 7 </lengths></noOverlap>
  </constraints>
  <objectives>
    <minimize> end </minimize>
  </objectives>
</instance>
