<instance format="XCSP3" type="COP" note="next[i] is the town after town i, and leg[i] the distance to it.">
  <variables>
    <array id="next" size="[5]">
      <domain for="next[0]"> 1 2 3 4 </domain>
      <domain for="next[1]"> 0 2 3 4 </domain>
      <domain for="next[2]"> 0 1 3 4 </domain>
      <domain for="next[3]"> 0 1 2 4 </domain>
      <domain for="next[4]"> 0 1 2 3 </domain>
    </array>
    <array id="leg" size="[5]"> 2..8 </array>
  </variables>
  <constraints>
    <circuit> next[] </circuit>
    <element><list> 0 2 5 7 4 </list><index> next[0] </index><value> leg[0] </value></element>
    <element><list> 2 0 3 8 6 </list><index> next[1] </index><value> leg[1] </value></element>
    <element><list> 5 3 0 4 7 </list><index> next[2] </index><value> leg[2] </value></element>
    <element><list> 7 8 4 0 3 </list><index> next[3] </index><value> leg[3] </value></element>
    <element><list> 4 6 7 3 0 </list><index> next[4] </index><value> leg[4] </value></element>
  </constraints>
  <objectives>
    <minimize type="sum"> leg[] </minimize>
  </objectives>
</instance>
