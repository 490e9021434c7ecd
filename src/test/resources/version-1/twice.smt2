(declare-datatype Nat ((Z) (S (pred Nat))))
(define-fun-rec plus ((m Nat) (n Nat)) Nat (match m ((Z n) ((S k) (S (plus k n))))))
(prove (forall ((m Nat)) (= (plus m Z) m)))
