<instance format="XCSP3" type="COP" note="Finish 10 random jobs on 8 machines as early as possible.">
  <variables>
    <array id="s" size="[10][8]"> 0..482 </array>
    <var id="end"> 0..482 </var>
  </variables>
  <constraints>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args>s[0][0] 9 s[0][1]</args><args>s[0][1] 20 s[0][2]</args><args>s[0][2] 19 s[0][3]</args>
      <args>s[0][3] 6 s[0][4]</args><args>s[0][4] 13 s[0][5]</args><args>s[0][5] 17 s[0][6]</args>
      <args>s[0][6] 20 s[0][7]</args><args>s[0][7] 4 end</args><args>s[1][0] 2 s[1][1]</args>
      <args>s[1][1] 17 s[1][2]</args><args>s[1][2] 10 s[1][3]</args><args>s[1][3] 19 s[1][4]</args>
      <args>s[1][4] 9 s[1][5]</args><args>s[1][5] 8 s[1][6]</args><args>s[1][6] 17 s[1][7]</args>
      <args>s[1][7] 19 end</args><args>s[2][0] 19 s[2][1]</args><args>s[2][1] 17 s[2][2]</args>
      <args>s[2][2] 14 s[2][3]</args><args>s[2][3] 6 s[2][4]</args><args>s[2][4] 9 s[2][5]</args>
      <args>s[2][5] 6 s[2][6]</args><args>s[2][6] 18 s[2][7]</args><args>s[2][7] 14 end</args>
      <args>s[3][0] 2 s[3][1]</args><args>s[3][1] 4 s[3][2]</args><args>s[3][2] 7 s[3][3]</args>
      <args>s[3][3] 20 s[3][4]</args><args>s[3][4] 3 s[3][5]</args><args>s[3][5] 11 s[3][6]</args>
      <args>s[3][6] 2 s[3][7]</args><args>s[3][7] 10 end</args><args>s[4][0] 17 s[4][1]</args>
      <args>s[4][1] 14 s[4][2]</args><args>s[4][2] 15 s[4][3]</args><args>s[4][3] 14 s[4][4]</args>
      <args>s[4][4] 20 s[4][5]</args><args>s[4][5] 16 s[4][6]</args><args>s[4][6] 6 s[4][7]</args>
      <args>s[4][7] 13 end</args><args>s[5][0] 5 s[5][1]</args><args>s[5][1] 3 s[5][2]</args>
      <args>s[5][2] 6 s[5][3]</args><args>s[5][3] 17 s[5][4]</args><args>s[5][4] 8 s[5][5]</args>
      <args>s[5][5] 10 s[5][6]</args><args>s[5][6] 15 s[5][7]</args><args>s[5][7] 11 end</args>
      <args>s[6][0] 15 s[6][1]</args><args>s[6][1] 18 s[6][2]</args><args>s[6][2] 14 s[6][3]</args>
      <args>s[6][3] 20 s[6][4]</args><args>s[6][4] 13 s[6][5]</args><args>s[6][5] 19 s[6][6]</args>
      <args>s[6][6] 20 s[6][7]</args><args>s[6][7] 15 end</args><args>s[7][0] 20 s[7][1]</args>
      <args>s[7][1] 9 s[7][2]</args><args>s[7][2] 12 s[7][3]</args><args>s[7][3] 2 s[7][4]</args>
      <args>s[7][4] 10 s[7][5]</args><args>s[7][5] 7 s[7][6]</args><args>s[7][6] 12 s[7][7]</args>
      <args>s[7][7] 19 end</args><args>s[8][0] 20 s[8][1]</args><args>s[8][1] 20 s[8][2]</args>
      <args>s[8][2] 5 s[8][3]</args><args>s[8][3] 8 s[8][4]</args><args>s[8][4] 20 s[8][5]</args>
      <args>s[8][5] 10 s[8][6]</args><args>s[8][6] 11 s[8][7]</args><args>s[8][7] 5 end</args>
      <args>s[9][0] 4 s[9][1]</args><args>s[9][1] 17 s[9][2]</args><args>s[9][2] 17 s[9][3]</args>
      <args>s[9][3] 4 s[9][4]</args><args>s[9][4] 13 s[9][5]</args><args>s[9][5] 4 s[9][6]</args>
      <args>s[9][6] 15 s[9][7]</args><args>s[9][7] 6 end</args>
    </group>
    <noOverlap><origins> s[0][0] s[1][5] s[2][1] s[3][3] s[4][6] s[5][7] s[6][1] s[7][0] s[8][1] s[9][6] </origins><lengths> 9 8 17 20 6 11 18 20 20 15 </lengths></noOverlap>
    <noOverlap><origins> s[0][7] s[1][4] s[2][0] s[3][1] s[4][7] s[5][3] s[6][6] s[7][5] s[8][5] s[9][4] </origins><lengths> 4 9 19 4 13 17 20 7 10 13 </lengths></noOverlap>
    <noOverlap><origins> s[0][1] s[1][2] s[2][7] s[3][4] s[4][5] s[5][4] s[6][4] s[7][3] s[8][6] s[9][3] </origins><lengths> 20 10 14 3 16 8 13 2 11 4 </lengths></noOverlap>
    <noOverlap><origins> s[0][2] s[1][6] s[2][5] s[3][6] s[4][1] s[5][6] s[6][2] s[7][4] s[8][7] s[9][5] </origins><lengths> 19 17 6 2 14 15 14 10 5 4 </lengths></noOverlap>
    <noOverlap><origins> s[0][5] s[1][1] s[2][2] s[3][0] s[4][3] s[5][5] s[6][3] s[7][6] s[8][2] s[9][0] </origins><lengths> 17 17 14 2 14 10 20 12 5 4 </lengths></noOverlap>
    <noOverlap><origins> s[0][3] s[1][0] s[2][3] s[3][2] s[4][4] s[5][1] s[6][0] s[7][1] s[8][4] s[9][7] </origins><lengths> 6 2 6 7 20 3 15 9 20 6 </lengths></noOverlap>
    <noOverlap><origins> s[0][6] s[1][3] s[2][4] s[3][5] s[4][0] s[5][0] s[6][5] s[7][2] s[8][3] s[9][2] </origins><lengths> 20 19 9 11 17 5 19 12 8 17 </lengths></noOverlap>
    <noOverlap><origins> s[0][4] s[1][7] s[2][6] s[3][7] s[4][2] s[5][2] s[6][7] s[7][7] s[8][0] s[9][1] </origins><lengths> 13 19 18 10 15 6 15 19 20 17 </lengths></noOverlap>
  </constraints>
  <objectives>
    <minimize> end </minimize>
  </objectives>
</instance>
