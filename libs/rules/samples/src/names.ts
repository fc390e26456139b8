import type { Random } from './random';

const words = (text: string): string[] => text.trim().split(/\s+/);
const combine = (starts: string, ends: string): string[] =>
  words(ends).flatMap((end) => words(starts).map((start) => start + end));

const COMMON_LAST_NAMES = words(`
  SMITH JOHNSON WILLIAMS BROWN GARCIA MILLER DAVIS NGUYEN LEE WILSON TAYLOR THOMAS MOORE MARTIN JACKSON WHITE HARRIS
  CLARK LEWIS YOUNG WALKER KIM PATEL O'BRIEN MUÑOZ HALL ALLEN KING SCOTT GREEN BAKER PEÑA D'ANGELO HILL ADAMS`);
const INVENTED_LAST_NAMES = combine(
  `ALD AMBER ASH BAL BARROW BECK BIRCH BRAM BRIG CAL CARD CLAV COLD CORN CRAN DAL DERR DOV DRUM DUN ELD ELM EVER FAIR
   FEN FLINT FOX GAL GARN GLEN GOLD GRIM HAL HART HAZEL HOLL INGLE IVER JARR JUN KEL KEST KIRK LANG LARK LIND LOCK MAR
   MEL MOSS NEW NOR OAK ORM PEM PICK QUAR QUILL RAD RAVEN ROOK RUSH SAND SEL STAN SWIN TAL THORN TREM ULL VAN VER WAIN
   WEX WHIT WIN YAR YEL ZAN ZELL`,
  `ABY ACRE ANO BANK BERG BORNE BRIDGE BROOK BURY COMBE COTT CREST CROFT DALE DEN ELLI ENKO ERSON ETTE FELD FIELD FORD
   GATE GROVE HAM HAVEN HOLM HURST IAN INGS INI KAWA LAND LEIGH LOW MEAD MERE MONT MORE NESS OVA OWSKI QUIST RIDGE SHAW
   SIDE STEAD STONE STROM THORPE TON VALE VILLE WARD WELL WICK WOOD WORTH WRIGHT YARD`,
);
const COMMON_FIRST_NAMES = words(`
  MICHAEL MARY JAMES JENNIFER DAVID LINDA JOHN MARIA ROBERT SUSAN WILLIAM KAREN DANIEL LISA CHRISTOPHER ELIZABETH
  THOMAS ANGELA KEVIN MICHELLE BRIAN SARAH ANTHONY DENISE JOSÉ TANYA ERIC RENÉE MARCUS PRIYA`);
const INVENTED_FIRST_NAMES = combine(
  `AD AL AM AR BEL BR CAL COR DAR DEL ED EL FEN GAL HAL IS JAR JOL KAL KER LEN LOR MAR MIR NAD NOR OR PER ROS SAL TAM
   TOR VAL WIL YAS ZOR`,
  'A AN ANA EN ENE ETTA IA IC IEL IN INA IO IS ON ORA US WYN YN',
);

export const NICKNAMES: Partial<Record<string, string>> = {
  ...{ MICHAEL: 'MIKE', JAMES: 'JIM', JENNIFER: 'JENNY', DAVID: 'DAVE', JOHN: 'JACK', ROBERT: 'BOB', SUSAN: 'SUE' },
  ...{ WILLIAM: 'BILL', ELIZABETH: 'BETTY', THOMAS: 'TOM', ANTHONY: 'TONY', MARGARET: 'PEGGY', RONALD: 'RONNIE' },
};

export function inventedLastName(random: Random): string {
  return random.pick(INVENTED_LAST_NAMES);
}

/** Draws an enrollee's names. */
export type Names = Record<'first' | 'last', (random: Random) => string>;

export const INVENTED_NAMES: Names = {
  first: (random) => (random.chance(0.3) ? random.pickSkewed(COMMON_FIRST_NAMES) : random.pick(INVENTED_FIRST_NAMES)),
  last: (random) => (random.chance(0.12) ? random.pickSkewed(COMMON_LAST_NAMES) : inventedLastName(random)),
};

/** As an older system would hold it. */
export function withoutAccents(name: string): string {
  return /^[A-Z]*$/.test(name) ? name : name.normalize('NFD').replace(/[^A-Z]/g, '');
}

/** Drops one letter after the first. */
export function mistype(name: string, random: Random): string {
  const letters = withoutAccents(name);
  const at = 1 + random.below(letters.length - 2);
  return letters.slice(0, at) + letters.slice(at + 1);
}

/** "ALDCROFT" as "Aldcroft" */
export function inTitleCase(name: string): string {
  return name.slice(0, 1) + name.slice(1).toLowerCase();
}
