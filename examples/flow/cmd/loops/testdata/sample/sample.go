package sample

func Straight(x int) int { return x + 1 }

func Nested(n int) (sum int) {
	defer func() { recover() }()
	for i := 0; i < n; i++ {
		for j := 0; j < i; j++ {
			sum += j
		}
	}
	return sum
}

func Tangled(n int) int {
	if n%2 == 0 {
		goto even
	}
odd:
	n--
even:
	n /= 2
	if n > 1 {
		goto odd
	}
	return n
}
