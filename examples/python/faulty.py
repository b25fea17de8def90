def area(width, height=1, unit):
    total = round(width * height)
    if total > 100
        print(f"{total:>8} {unit!x}")
    len(unit) = 2
    return total + not width
