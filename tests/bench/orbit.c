#include <math.h>
#include <stdio.h>

int main(void) {
    const double dt = 0.0001;
    double x = 1, y = 0, vx = 0, vy = 1.1, farthest = 0;
    for (int n = 1; n <= 3000000; n++) {
        double r = sqrt(x * x + y * y);
        if (r > farthest)
            farthest = r;
        double pull = dt / (r * r * r);
        vx -= x * pull;
        vy -= y * pull;
        x += vx * dt;
        y += vy * dt;
    }
    printf("%.7e\n", farthest);
}
