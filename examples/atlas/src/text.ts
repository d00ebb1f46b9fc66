export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** Takes up to ten digits. Commas or spaces have to separate thousands, so "1,5" is no count. */
export function parseCount(text: string): number | undefined {
  const digits = text.replace(/[,\s]/g, '');
  const isCount = /^(\d+|\d{1,3}([,\s]\d{3})+)$/.test(text.trim()) && digits.length <= 10;
  return isCount ? Number(digits) : undefined;
}

/** The letters that Unicode does not split into a plain letter and an accent. */
const PLAIN: Record<string, string> = {
  ...{ ø: 'o', ł: 'l', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ə: 'e' },
  ...{ æ: 'ae', œ: 'oe', ß: 'ss', þ: 'th' },
};

/** Lower case and without accents, so that "sao" finds São Paulo and "lodz" finds Łódź. */
export const searchForm = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);
