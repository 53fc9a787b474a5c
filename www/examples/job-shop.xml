<instance format="XCSP3" type="COP" note="s[j][i] is the start of task i of job j. Each machine does one task at a time.">
  <variables>
    <array id="s" size="[4][3]"> 0..200 </array>
    <var id="end"> 0..200 </var>
  </variables>
  <constraints>
    <group>
      <intension> le(add(%0,%1),%2) </intension>
      <args>s[0][0] 28 s[0][1]</args> <args>s[0][1] 17 s[0][2]</args> <args>s[0][2] 20 end</args>
      <args>s[1][0] 5 s[1][1]</args> <args>s[1][1] 17 s[1][2]</args> <args>s[1][2] 22 end</args>
      <args>s[2][0] 21 s[2][1]</args> <args>s[2][1] 22 s[2][2]</args> <args>s[2][2] 16 end</args>
      <args>s[3][0] 13 s[3][1]</args> <args>s[3][1] 11 s[3][2]</args> <args>s[3][2] 5 end</args>
    </group>
    <noOverlap><origins> s[0][0] s[1][0] s[2][1] s[3][1] </origins><lengths> 28 5 22 11 </lengths></noOverlap>
    <noOverlap><origins> s[0][1] s[1][2] s[2][0] s[3][0] </origins><lengths> 17 22 21 13 </lengths></noOverlap>
    <noOverlap><origins> s[0][2] s[1][1] s[2][2] s[3][2] </origins><lengths> 20 17 16 5 </lengths></noOverlap>
  </constraints>
  <objectives>
    <minimize> end </minimize>
  </objectives>
</instance>
