/** Whether a text can be a label's name: no whitespace, colon, comma, parenthesis or double quote. */
export function isLabelName(name: string): boolean {
  return name !== '' && !/[\s:,()"\0]/.test(name);
}
