/** The single-byte halves of the Japanese EBCDIC pages, from byte 0x40 on, sixteen to a line. U+FFFD marks a gap. */

/** Code page 290, the single bytes of cp930. */
export const katakanaCharacters =
  " ｡｢｣､･ｦｧｨｩ£.<(+|" +
  "&ｪｫｬｭｮｯ�ｰ�!¥*);¬" +
  "-/abcdefgh�,%_>?" +
  "[ijklmnop`:#@'=\"" +
  "]ｱｲｳｴｵｶｷｸｹｺqｻｼｽｾ" +
  "ｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉr�ﾊﾋﾌ" +
  "~‾ﾍﾎﾏﾐﾑﾒﾓﾔﾕsﾖﾗﾘﾙ" +
  "^¢\\tuvwxyzﾚﾛﾜﾝﾞﾟ" +
  "{ABCDEFGHI������" +
  "}JKLMNOPQR������" +
  "$�STUVWXYZ������" +
  "0123456789�����\x9f";

/** Code page 1027, the single bytes of cp939. */
export const latinCharacters =
  " �｡｢｣､･ｦｧｨ¢.<(+|" +
  "&ｩｪｫｬｭｮｯｰｱ!$*);¬" +
  "-/ｲｳｴｵｶｷｸｹ�,%_>?" +
  "ｺｻｼｽｾｿﾀﾁﾂ`:#@'=\"" +
  "�abcdefghiﾃﾄﾅﾆﾇﾈ" +
  "�jklmnopqrﾉﾊﾋﾌﾍﾎ" +
  "‾~stuvwxyzﾏﾐﾑ[ﾒﾓ" +
  "^£¥ﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝ]ﾞﾟ" +
  "{ABCDEFGHI������" +
  "}JKLMNOPQR������" +
  "\\�STUVWXYZ������" +
  "0123456789�����\x9f";
