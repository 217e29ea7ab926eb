module setpm

go 1.19
