<instance format="XCSP3" type="COP" note="Finish 6 random jobs on 5 machines as early as possible.">
  <variables>
    <array id="s" size="[6][5]"> 0..154 </array>
    <var id="end"> 0..154 </var>
  </variables>
  <constraints>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args>s[0][0] 6 s[0][1]</args><args>s[0][1] 20 s[0][2]</args><args>s[0][2] 4 s[0][3]</args>
      <args>s[0][3] 10 s[0][4]</args><args>s[0][4] 5 end</args><args>s[1][0] 17 s[1][1]</args>
      <args>s[1][1] 16 s[1][2]</args><args>s[1][2] 17 s[1][3]</args><args>s[1][3] 14 s[1][4]</args>
      <args>s[1][4] 8 end</args><args>s[2][0] 5 s[2][1]</args><args>s[2][1] 17 s[2][2]</args>
      <args>s[2][2] 2 s[2][3]</args><args>s[2][3] 14 s[2][4]</args><args>s[2][4] 15 end</args>
      <args>s[3][0] 2 s[3][1]</args><args>s[3][1] 16 s[3][2]</args><args>s[3][2] 10 s[3][3]</args>
      <args>s[3][3] 9 s[3][4]</args><args>s[3][4] 20 end</args><args>s[4][0] 5 s[4][1]</args>
      <args>s[4][1] 12 s[4][2]</args><args>s[4][2] 2 s[4][3]</args><args>s[4][3] 2 s[4][4]</args>
      <args>s[4][4] 2 end</args><args>s[5][0] 19 s[5][1]</args><args>s[5][1] 2 s[5][2]</args>
      <args>s[5][2] 14 s[5][3]</args><args>s[5][3] 8 s[5][4]</args><args>s[5][4] 15 end</args>
    </group>
    <noOverlap><origins> s[0][0] s[1][3] s[2][1] s[3][1] s[4][4] s[5][3] </origins><lengths> 6 14 17 16 2 8 </lengths></noOverlap>
    <noOverlap><origins> s[0][1] s[1][1] s[2][2] s[3][3] s[4][1] s[5][4] </origins><lengths> 20 16 2 9 12 15 </lengths></noOverlap>
    <noOverlap><origins> s[0][3] s[1][0] s[2][0] s[3][0] s[4][3] s[5][2] </origins><lengths> 10 17 5 2 2 14 </lengths></noOverlap>
    <noOverlap><origins> s[0][2] s[1][4] s[2][3] s[3][4] s[4][2] s[5][1] </origins><lengths> 4 8 14 20 2 2 </lengths></noOverlap>
    <noOverlap><origins> s[0][4] s[1][2] s[2][4] s[3][2] s[4][0] s[5][0] </origins><lengths> 5 17 15 10 5 19 </lengths></noOverlap>
  </constraints>
  <objectives>
    <minimize> end </minimize>
  </objectives>
</instance>
