#!/usr/bin/env bash
# Deploys the templates to the resource group wirefit-ENVIRONMENT, and hands their outputs to the pipeline's later steps.
set -euo pipefail

environment=${1:?"Usage: WIREFIT_ADMIN_KEY=... $0 dev|prod"}
group=wirefit-$environment
az deployment group create --name wirefit --resource-group "$group" --parameters "$(dirname "$0")/$environment.bicepparam" --output none

for name in appName baseUrl vaultName; do
  value=$(az deployment group show --name wirefit --resource-group "$group" --query "properties.outputs.$name.value" --output tsv)
  echo "$name: $value"
  echo "##vso[task.setvariable variable=$name]$value"
done
