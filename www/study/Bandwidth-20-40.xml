<instance format="XCSP3" type="COP" note="Line up the 20 vertices of a random graph so that its longest edge is short.">
  <variables>
    <array id="p" size="[20]"> 1..20 </array>
    <var id="width"> 1..20 </var>
  </variables>
  <constraints>
    <allDifferent> p[] </allDifferent>
    <group>
      <intension> le(dist(%0,%1),width) </intension>
      <args>p[0] p[7]</args><args>p[0] p[8]</args><args>p[0] p[10]</args><args>p[0] p[15]</args><args>p[1] p[4]</args>
      <args>p[1] p[6]</args><args>p[2] p[6]</args><args>p[2] p[8]</args><args>p[2] p[9]</args><args>p[2] p[11]</args>
      <args>p[3] p[4]</args><args>p[3] p[9]</args><args>p[3] p[10]</args><args>p[3] p[14]</args>
      <args>p[3] p[18]</args><args>p[4] p[13]</args><args>p[4] p[16]</args><args>p[4] p[18]</args>
      <args>p[5] p[13]</args><args>p[5] p[14]</args><args>p[5] p[16]</args><args>p[5] p[18]</args>
      <args>p[6] p[8]</args><args>p[6] p[16]</args><args>p[6] p[18]</args><args>p[7] p[9]</args>
      <args>p[7] p[15]</args><args>p[8] p[13]</args><args>p[8] p[15]</args><args>p[8] p[19]</args>
      <args>p[9] p[14]</args><args>p[9] p[18]</args><args>p[10] p[14]</args><args>p[11] p[13]</args>
      <args>p[12] p[14]</args><args>p[13] p[16]</args><args>p[13] p[19]</args><args>p[14] p[18]</args>
      <args>p[14] p[19]</args><args>p[15] p[17]</args>
    </group>
  </constraints>
  <objectives>
    <minimize> width </minimize>
  </objectives>
</instance>
