// A case for each instruction, pattern and function of XSLT 1.0. Each either gives what xsltproc gives, or is refused.

export const INPUT = `<a n='3' e='' xml:lang='en'><b k='2' id='x'>y</b> <b k='10'>X</b><c d='e'>t <b k='2'/> <u>v</u></c><b k='1'>z</b><n>1.5</n><n>-2</n></a>`;

/** A stylesheet whose one template runs some instructions on the root element. */
const run = (body: string, more = '') => `${more}<xsl:template match='/a'><r>${body}</r></xsl:template>`;
const value = (select: string) => `<xsl:value-of select="${select}"/>`;
const each = (select: string, body = value('concat(name(), @k, .)')) =>
  `<xsl:for-each select="${select}">${body},</xsl:for-each>`;
const KEY = "<xsl:key name='by' match='b' use='@k'/>";

const matching = (pattern: string) =>
  run(
    "<xsl:apply-templates select='//node() | //@*' mode='m'/>",
    `${KEY}<xsl:template match='node() | @*' mode='m' priority='-9'/><xsl:template match="${pattern}" mode='m'>[${value('name()')}=${value('.')}]</xsl:template>`,
  );

const PATTERNS = `b ; child::b ; child :: b ; attribute::k ; @k ; @* ; * ; node() ; text() ; c/b ; c / b ; a//b ; /a/b ; //u ; b[1] ; b[last()] ;
  b[@k = '2'] ; b [ @k = 2 ] ; b[@k][2] ; *[b[@k='2']] ; b|u ; b[. = 'y' or . = '|'] | u ; key('by', '2') ; key('by','2')/@k ; b/@k ;
  c/text() ; child::c/child::* ; b[position() mod 2 = 1] ; comment() ; processing-instruction() ; c/node() ; *[@d]/*`;

const NODE_SETS = `u | c/b | b ; n | b ; //b ; c/u/ancestor::* ; c/u/ancestor-or-self::* ; c/u/ancestor::*[1] ; c/following-sibling::* ; c/preceding-sibling::* ;
  c/preceding-sibling::*[1] ; c/following::* ; c/u/preceding::* ; c/u/preceding::*[1] ; descendant::b ; descendant-or-self::*[@k] ; c/.. ; self::a ; c/@* ; @* ; c/node() ;
  (//b)[2] ; //b[1] ; (b | n)[last()] ; b[@k > 1][2] ; b/text() ; b[@k = current()/c/b/@k] ; key('by', b/@k) ; //@k/.. ; b[not(@id)] ; (c/u/ancestor::*)[1] ; b[1 + 1] ; */*`;

const VALUES = `count(//b) ; count(node()) ; last() ; position() ; name(c) ; local-name(c/@d) ; name(nothing) ; name(n | b) ; string(b) ; string() ; string(1 div 0) ; 0 div 0 ; -1 div 0 ;
  concat(b, '-', 1, true()) ; starts-with(c, 't') ; contains(c, '') ; substring-before('a-b', '-') ; substring-after('a-b', '-') ; substring-after('ab', '') ;
  substring-before('ab', 'x') ; substring('12345', 2, 3) ; substring('12345', 1.5, 2.6) ; substring('12345', 0, 3) ; substring('12345', 2) ; substring('12345', 0 div 0, 3) ;
  substring('a😀b', 2, 1) ; string-length('a😀') ; string-length() ; normalize-space('  a   b ') ; normalize-space(' a&#160; b') ; normalize-space() ; translate('abc', 'abca', 'AB') ; translate('a😀', '😀', 'x') ;
  boolean('') ; boolean(0) ; boolean(nothing) ; boolean(@e) ; not(b) ; true() ; false() ; number(' 12 ') ; number('x') ; number('') ; number('1e3') ; number(nothing) ; number(n) ; number(true()) ;
  sum(n) ; sum(nothing) ; floor(-1.5) ; ceiling(1.2) ; round(2.5) ; round(-2.5) ; 7 mod 3 ; -7 mod 3 ; 7 div 2 ; 2 * @n ; @n + 1 ; @n - 1 ; - @n ; @nothing + 1 ; n + 1 ; .5 + 1 ;
  b = 'z' ; b != 'z' ; b/@k = c/b/@k ; b/@k > 9 ; nothing = '' ; nothing != '' ; nothing = false() ; b = true() ; '1.0' = 1 ; '2' &lt; '10' ; true() = 'x' ; 1 &lt;= 1 ; n = 1.5 ; @e = '' ; @e = 0 ;
  1 or 0 and 0 ; b and nothing ; @*[name() = 'xml:lang'] ; 1 mod 0 ; c ; / ; u | b ; count(key('by', 2)) ; string(c/u/ancestor::*) ; name(c/u/ancestor::*) ; count(/*) ; count(//@*) ;
  floor(n) ; ceiling(n) ; round(n) ; round(nothing) ; floor('') ; floor(@e) ; - n ; - nothing ; - '' ; - - 1 ; sum(b) ; sum(@e) ; sum(b/@k) ; number() ; number('0x10') ; number('Infinity') ; number('+1') ; '0x10' + 0 ;
  translate(b, 'y', 'Y') ; translate(nothing, '', '') ; concat(c/u/ancestor::*, n) ; contains(c/u/ancestor::*, 'z') ; starts-with(b, 'y') ; substring-before(c/u/ancestor::*, 't') ;
  substring-after(n | b, 'y') ; concat(-0, 0 div 0, 1 div 0) ; round(-0.2) ; not(0 div 0) ; boolean(0 div 0) ; (0 div 0) or false() ; 1 and (0 div 0) ; 0 div 0 = 0 div 0 ; 0 div 0 != 1 ;
  1 div 4 ; 1000 * 1000 * 1000 ; true() + 1 ; count(b['']) ; count(b[0 div 0]) ; count(b[n]) ; count(b[@e]) ; count(b[string(@id)]) ; count(b[number(@k)]) ; count(b[@k = 2 or @k = 1]) ; c/node() = 'v' ; 3 > 2 > 1 ; 1 - 1 - 1 ; @lang ; (//*/b)[last()] ; count((//b)/ancestor::*)`;

const listOf = (text: string) => text.split(' ;').map((item) => item.trim());

export const SUPPORTED: Record<string, string> = {
  ...Object.fromEntries(listOf(PATTERNS).map((pattern) => [`the pattern ${pattern}`, matching(pattern)])),
  ...Object.fromEntries(listOf(NODE_SETS).map((select) => [`the nodes ${select}`, run(each(select), KEY)])),
  ...Object.fromEntries(listOf(VALUES).map((select) => [`the value ${select}`, run(value(select), KEY)])),
  ...Object.fromEntries(
    ['1', '1.', '(a)', 'A', 'i', 'I.', '001', '[01] '].map((format) => [
      `xsl:number as ${format}`,
      run(`${each('b', `<xsl:number format='${format}'/>`)}<xsl:number value='1994.4' format='${format}'/>`),
    ]),
  ),
  'braces in an attribute': run(`<i a='{{a}}' b='{{{@n}}}' c="{concat('}', @n)}"/>`),
  'attribute sets': run(
    "<i xsl:use-attribute-sets='s' b='own'/><xsl:element name='j' use-attribute-sets='s'><xsl:attribute name='a'>own</xsl:attribute></xsl:element>",
    `<xsl:attribute-set name='t'><xsl:attribute name='a'>${value('@n')}</xsl:attribute></xsl:attribute-set>
     <xsl:attribute-set name='s' use-attribute-sets='t'><xsl:attribute name='b'>set</xsl:attribute></xsl:attribute-set>`,
  ),
  'xsl:processing-instruction': run(
    `<xsl:processing-instruction name='p'>n="${value('@n')}"</xsl:processing-instruction>`,
  ),
  'xsl:comment': run(`<xsl:comment>n ${value('@n')}</xsl:comment>`),
  'xsl:element and xsl:attribute': run(
    `<xsl:element name='e{@n}'><xsl:attribute name='a{@n}'>x<xsl:if test='b'>y</xsl:if> &lt;</xsl:attribute></xsl:element>`,
  ),
  'xsl:text': run(
    "<xsl:text> a </xsl:text><xsl:text disable-output-escaping='yes'>&lt;i/></xsl:text><i xml:space='preserve'> </i>",
  ),
  'xsl:copy': run(
    "<xsl:apply-templates mode='c'/>",
    "<xsl:template match='@*|node()' mode='c'><xsl:copy><xsl:apply-templates select='@*|node()' mode='c'/></xsl:copy></xsl:template>",
  ),
  'xsl:copy of the root':
    "<xsl:template match='/ | @* | node()'><xsl:copy><xsl:apply-templates select='@*|node()'/></xsl:copy></xsl:template>",
  'xsl:copy-of the root': run("<xsl:copy-of select='/'/><xsl:copy-of select='c/text()'/>"),
  'a variable with content, copied twice and in functions': run(
    `<xsl:variable name='v'><i a='1'>1</i><xsl:comment>c</xsl:comment>2.5</xsl:variable><xsl:variable name='none'><xsl:if test='0'>x</xsl:if></xsl:variable>
     <xsl:copy-of select='$v'/>-<xsl:copy-of select='$v'/>${['floor($v)', 'string-length($v)', "contains($v, '.')", 'number($v)', 'boolean($none)'].map(value).join()}`,
  ),
  'xsl:copy-of': run(
    "<xsl:copy-of select='@n'/><xsl:copy-of select='c'/><xsl:copy-of select='1 + 1'/><xsl:copy-of select='n | b'/>",
  ),
  'xsl:choose': run(
    "<xsl:choose><xsl:when test='x'>1</xsl:when><xsl:when test='@e'>2</xsl:when><xsl:otherwise>3</xsl:otherwise></xsl:choose>",
  ),
  'tests of one attribute': run(
    ['@e', '@x', "@n = '3'", "@n != '3'", "@n != ''", "@x != ''", "@x = ''"]
      .map((test, index) => `<xsl:if test="${test}">${index}</xsl:if>`)
      .join(''),
  ),
  'xsl:sort': run(
    [
      `select='@k'`,
      `select='@k' data-type='number' order='descending'`,
      '',
      `select='count(@*)'`,
      `select="count(key('by', @k))"`,
    ]
      .map((sort) => each('b', `<xsl:sort ${sort}/>${value('concat(position(), @k)')}`))
      .join(''),
    KEY,
  ),
  'two sorts': run(
    each('//b', `<xsl:sort select='@k' data-type='number'/><xsl:sort select='.'/>${value('concat(@k, .)')}`),
  ),
  'a variable with content': run(
    `<xsl:variable name='v'><i>1</i>2</xsl:variable><xsl:copy-of select='$v'/>${value('$v')}${value('$v + 1')}${value("concat($v, '!')")}`,
  ),
  'variables in any order, and shadowed': run(
    `${value('$g')}<xsl:variable name='g' select='b'/>${value('count($g)')}${value('$g[2]')}${value('$g/@k')}<xsl:variable name='none'/>${value('boolean($none)')}`,
    "<xsl:variable name='g' select='$h + 1'/><xsl:param name='h' select='1'/>",
  ),
  parameters: run(
    "<xsl:call-template name='t'/><xsl:call-template name='t'><xsl:with-param name='p'>given</xsl:with-param></xsl:call-template><xsl:apply-templates select='b'><xsl:with-param name='p' select='0'/></xsl:apply-templates>",
    `<xsl:variable name='p' select="'global'"/><xsl:template name='t' match='b'><xsl:param name='p' select='position()'/>${value('$p')}</xsl:template>`,
  ),
  'a parameter that is not declared': run(
    "<xsl:call-template name='t'><xsl:with-param name='p' select='1'/></xsl:call-template>",
    `<xsl:variable name='p' select='2'/><xsl:template name='t'>${value('$p')}</xsl:template>`,
  ),
  priorities: run(
    '<xsl:apply-templates/>',
    "<xsl:template match='b[@id]'>1</xsl:template><xsl:template match='b'>2</xsl:template><xsl:template match='*'>3</xsl:template><xsl:template match='n' priority='-1'>4</xsl:template>",
  ),
  'built-in templates, and xsl:output': run(
    "<xsl:apply-templates select='c | @n' mode='none'/>",
    "<xsl:output method='xml' encoding='UTF-8'/>",
  ),
  'xsl:import and xsl:apply-imports': `<xsl:import href='other.xsl'/>${run(`<xsl:apply-templates select='b | c'/>${value('$v')}`)}<xsl:variable name='v' select='2'/><xsl:template match='*'>(<xsl:apply-imports/>)</xsl:template>`,
  'xsl:include': `<xsl:include href='other.xsl'/>${run("<xsl:apply-templates select='b'/>")}`,
};

export const OTHER = "<xsl:variable name='v' select='1'/><xsl:template match='b' priority='9'>other</xsl:template>";

/** By the words that name the construct in the message. */
export const REFUSED: Record<string, string> = {
  ...Object.fromEntries(
    `id('x') ; lang('en') ; namespace-uri() ; document('x') ; format-number(1, '0') ; generate-id() ; system-property('x') ;
     unparsed-entity-uri('x') ; element-available('x') ; function-available('x') ; upper-case('x')`
      .split(';')
      .map((call) => [`${call.trim().replace(/\(.*/, '')}()`, run(value(call.trim()))]),
  ),
  'namespace::': run(each('namespace::*')),
  'a name with a prefix': run(each('x:b')),
  'a name with a dot': run(value('$a.b')),
  'this syntax': run(value('1 +')),
  '<xsl:message>': run('<xsl:message>x</xsl:message>'),
  '<xsl:fallback>': run('<xsl:fallback/>'),
  '<xsl:strip-space>': "<xsl:strip-space elements='*'/>",
  '<xsl:preserve-space>': "<xsl:preserve-space elements='*'/>",
  '<xsl:decimal-format>': '<xsl:decimal-format/>',
  '<xsl:namespace-alias>': "<xsl:namespace-alias stylesheet-prefix='a' result-prefix='b'/>",
  'indent of <xsl:output>': "<xsl:output indent='yes'/>",
  'level of <xsl:number>': run("<xsl:number level='any'/>"),
  'count of <xsl:number>': run("<xsl:number count='b'/>"),
  'case-order of <xsl:sort>': run(each('b', "<xsl:sort case-order='upper-first'/>")),
  'namespace of <xsl:element>': run("<xsl:element name='a' namespace='b'/>"),
  'an expression in the attribute order': run(each('b', "<xsl:sort order='{@o}'/>")),
};
