using 'main.bicep'

param environmentName = 'dev'
param adminApiKey = readEnvironmentVariable('WIREFIT_ADMIN_KEY')
