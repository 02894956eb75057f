// The Developer Certificate of Origin: each commit is signed off by its author. Merges are exempt.
import { parseIdentity } from 'git-footer';
import { type Rule, reject } from 'git-footer/hooks';

const dco: Rule = (message, { author, isMerge }) => {
  const signers = message.footer
    .getAll('Signed-off-by')
    .map((value) => parseIdentity(value)?.email.toLowerCase());
  if (!isMerge && !signers.includes(author.email.toLowerCase())) {
    reject(`Add "Signed-off-by: ${author.name} <${author.email}>", as git commit -s does.`);
  }
};

export default dco;
