<instance format="XCSP3" type="CSP" note="Arrange two copies of 1 to 16 so that k numbers lie between the copies of k.">
  <variables>
    <array id="p" size="[16][2]"> 1..32 </array>
  </variables>
  <constraints>
    <allDifferent> p[][] </allDifferent>
    <group>
      <intension> eq(%1,add(%0,%2)) </intension>
      <args>p[0][0] p[0][1] 2</args><args>p[1][0] p[1][1] 3</args><args>p[2][0] p[2][1] 4</args>
      <args>p[3][0] p[3][1] 5</args><args>p[4][0] p[4][1] 6</args><args>p[5][0] p[5][1] 7</args>
      <args>p[6][0] p[6][1] 8</args><args>p[7][0] p[7][1] 9</args><args>p[8][0] p[8][1] 10</args>
      <args>p[9][0] p[9][1] 11</args><args>p[10][0] p[10][1] 12</args><args>p[11][0] p[11][1] 13</args>
      <args>p[12][0] p[12][1] 14</args><args>p[13][0] p[13][1] 15</args><args>p[14][0] p[14][1] 16</args>
      <args>p[15][0] p[15][1] 17</args>
    </group>
  </constraints>
</instance>
