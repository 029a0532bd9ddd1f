# Setting this up, and going back to an earlier release: docs/deploy.md.
trigger:
  - main

pr:
  - main

pool:
  vmImage: ubuntu-latest

variables:
  DOTNET_NOLOGO: "true"
  DOTNET_CLI_TELEMETRY_OPTOUT: "true"

stages:
  - stage: Build
    jobs:
      - job: Build
        timeoutInMinutes: 60
        steps:
          - task: UseDotNet@2
            inputs:
              version: 10.0.x

          - script: bash .ci/run
            displayName: Lint, build, test and check exposure

          - task: PublishTestResults@2
            condition: succeededOrFailed()
            inputs:
              testResultsFormat: VSTest
              testResultsFiles: artifacts/test-results/*.trx

          # The templates and the smoke test travel with the package, so that an earlier run deploys its own.
          - bash: |
              set -euo pipefail
              dotnet publish src/Wirefit.Backend --configuration Release --runtime linux-x64 --no-self-contained -p:PublishReadyToRun=true --output artifacts/app
              dotnet run --project src/Wirefit.Cli -- audit artifacts/app --check src/Wirefit.Backend/exposure.audit
              mkdir -p artifacts/release
              cp -r infra artifacts/release/
              cd artifacts/app && zip -qr ../release/app.zip .
            displayName: Publish once
            condition: and(succeeded(), ne(variables['Build.Reason'], 'PullRequest'))

          - publish: artifacts/release
            artifact: release
            condition: and(succeeded(), ne(variables['Build.Reason'], 'PullRequest'))

  # A stage of its own, so that whoever approves prod has already seen what will change.
  - stage: WhatIf
    dependsOn: Build
    condition: and(succeeded(), ne(variables['Build.Reason'], 'PullRequest'), eq(variables['Build.SourceBranch'], 'refs/heads/main'))
    jobs:
      - job: Dev
        variables:
          - group: wirefit-dev
        steps:
          - checkout: none
          - download: current
            artifact: release
          - task: AzureCLI@2
            displayName: What would change in dev
            env:
              WIREFIT_ADMIN_KEY: $(adminApiKey)
            inputs:
              azureSubscription: wirefit-dev
              scriptType: bash
              scriptLocation: inlineScript
              workingDirectory: $(Pipeline.Workspace)/release
              inlineScript: az deployment group what-if --resource-group wirefit-dev --parameters infra/dev.bicepparam

      - job: Prod
        variables:
          - group: wirefit-prod
        steps:
          - checkout: none
          - download: current
            artifact: release
          - task: AzureCLI@2
            displayName: What would change in prod
            env:
              WIREFIT_ADMIN_KEY: $(adminApiKey)
            inputs:
              azureSubscription: wirefit-prod
              scriptType: bash
              scriptLocation: inlineScript
              workingDirectory: $(Pipeline.Workspace)/release
              inlineScript: az deployment group what-if --resource-group wirefit-prod --parameters infra/prod.bicepparam

  - stage: Dev
    dependsOn: WhatIf
    variables:
      - group: wirefit-dev
    jobs:
      - deployment: Deploy
        environment: wirefit-dev
        strategy:
          runOnce:
            deploy:
              steps:
                - task: AzureCLI@2
                  displayName: Deploy the infrastructure
                  env:
                    WIREFIT_ADMIN_KEY: $(adminApiKey)
                  inputs:
                    azureSubscription: wirefit-dev
                    scriptType: bash
                    scriptLocation: inlineScript
                    inlineScript: bash "$PIPELINE_WORKSPACE/release/infra/deploy.sh" dev

                - task: AzureFunctionApp@2
                  displayName: Deploy the package
                  inputs:
                    connectedServiceNameARM: wirefit-dev
                    appType: functionAppLinux
                    isFlexConsumption: true
                    appName: $(appName)
                    package: $(Pipeline.Workspace)/release/app.zip

                - bash: bash "$PIPELINE_WORKSPACE/release/infra/smoke-test.sh" "$BASEURL"
                  displayName: Smoke test
                  env:
                    WIREFIT_ADMIN_KEY: $(adminApiKey)

  # The approval is a check on the environment wirefit-prod, which YAML cannot declare.
  - stage: Prod
    dependsOn: Dev
    variables:
      - group: wirefit-prod
    jobs:
      - deployment: Deploy
        environment: wirefit-prod
        strategy:
          runOnce:
            deploy:
              steps:
                - task: AzureCLI@2
                  displayName: Deploy the infrastructure
                  env:
                    WIREFIT_ADMIN_KEY: $(adminApiKey)
                  inputs:
                    azureSubscription: wirefit-prod
                    scriptType: bash
                    scriptLocation: inlineScript
                    inlineScript: bash "$PIPELINE_WORKSPACE/release/infra/deploy.sh" prod

                - task: AzureFunctionApp@2
                  displayName: Deploy the package
                  inputs:
                    connectedServiceNameARM: wirefit-prod
                    appType: functionAppLinux
                    isFlexConsumption: true
                    appName: $(appName)
                    package: $(Pipeline.Workspace)/release/app.zip

                - bash: bash "$PIPELINE_WORKSPACE/release/infra/smoke-test.sh" "$BASEURL"
                  displayName: Smoke test
                  env:
                    WIREFIT_ADMIN_KEY: $(adminApiKey)
