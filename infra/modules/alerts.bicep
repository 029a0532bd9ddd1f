metadata description = 'Alerts on 5xx responses and on latency, from the requests that the host records.'

param name string
param location string
param insightsId string
param emails string[]

var rules = [
  {
    name: '5xx'
    description: 'More than 5 responses in 5 minutes had a 5xx status.'
    query: 'requests | where toint(resultCode) >= 500 | summarize Value = sum(itemCount)'
    threshold: 5
    severity: 1
  }
  {
    name: 'latency'
    description: 'The slowest twentieth of requests took more than 2 seconds.'
    // Timer and queue runs count as requests too, but have no URL.
    query: 'requests | where isnotempty(url) | summarize Value = percentile(duration, 95)'
    threshold: 2000
    severity: 2
  }
]

resource recipients 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: name
  location: 'global'
  properties: {
    groupShortName: 'wirefit'
    enabled: true
    emailReceivers: [for (email, i) in emails: { name: 'email-${i}', emailAddress: email, useCommonAlertSchema: true }]
  }
}

resource alert 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for rule in rules: {
    name: '${name}-${rule.name}'
    location: location
    properties: {
      description: rule.description
      severity: rule.severity
      enabled: true
      scopes: [insightsId]
      evaluationFrequency: 'PT5M'
      windowSize: 'PT5M'
      autoMitigate: true
      // A new workspace may not have its tables yet.
      skipQueryValidation: true
      criteria: {
        allOf: [
          {
            query: rule.query
            metricMeasureColumn: 'Value'
            timeAggregation: 'Maximum'
            operator: 'GreaterThan'
            threshold: rule.threshold
          }
        ]
      }
      actions: { actionGroups: [recipients.id] }
    }
  }
]
