title: Another program
data: errors.csv
dimension: 2
