export { isInVault, type Vault } from "./vault/find-vault.mts";
